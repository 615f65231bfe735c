export const valueModels = [];
