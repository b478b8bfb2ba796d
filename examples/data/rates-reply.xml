<?xml version="1.0" encoding="UTF-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/" xmlns:r="urn:example:rates">
  <soap:Body>
    <r:GetRateResponse>
      <r:currency>USD</r:currency>
      <r:rate>1.25</r:rate>
    </r:GetRateResponse>
  </soap:Body>
</soap:Envelope>
