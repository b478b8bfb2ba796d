<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:order" id="A-1042">
  <placed>2024-05-31T09:30:00+02:00</placed>
  <!-- Deliver together -->
  <line sku="KETTLE">
    <title>Kettle, 1&#189; litres</title>
    <quantity>01</quantity>
    <price currency='USD'>24.50</price>
  </line>
  <line sku="MUG">
    <title>Mug</title>
    <quantity>6</quantity>
    <price>3.00</price>
  </line>
</order>
