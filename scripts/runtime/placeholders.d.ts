/** The build writes an object here, with what the lazy parts import from the core. */
declare const CORE_FOR_PARTS: object;
