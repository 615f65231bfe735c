export const samplingModels = [];
