export const fieldModels = [];
