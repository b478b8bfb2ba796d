// Read a SOAP 1.1 reply through types made from the service's WSDL. rates-bindings.ts comes from:
//   xmlwright generate examples/data/rates.wsdl --output examples/rates-bindings.ts
import { readXml } from 'xmlwright/node';
import { GetRateResponse } from './rates-bindings.js';

// The service chooses its own prefix, so the query binds one.
const namespaces = { soap: 'http://schemas.xmlsoap.org/soap/envelope/' };
const reply = await readXml(process.argv[2] ?? new URL('data/rates-reply.xml', import.meta.url));
const payload = reply.requireElement('/soap:Envelope/soap:Body/*', { namespaces });
if (payload.matches('soap:Fault', { namespaces })) throw new Error(payload.selectString('faultstring'));

const { currency, rate } = GetRateResponse.unmarshal(payload);
console.log(`100 EUR is ${100 * rate} ${currency}`);
