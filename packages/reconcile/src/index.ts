export type { Edit } from './arrange.js';
export type { Description, Property } from './description.js';
export { elementAcceptingReferences, ReferenceKeeper, rememberUnreadNames } from './entities.js';
export { patchElement } from './patch.js';
export { type ChildList, type EditPlan, type Planner, planEdits } from './plan.js';
export { Provenance } from './provenance.js';
export { joinTexts, replaceText, textsAround } from './text.js';
