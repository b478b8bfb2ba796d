export type { Repair, RepairKind, RepairOptions, RepairResult, RepairStreamOptions } from './options.js';
export { repairStream, repairXml } from './repair.js';
