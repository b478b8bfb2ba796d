/** The build writes an object here, with what XPath 3.1 imports from the core. */
declare const CORE_FOR_XPATH_31: object;
