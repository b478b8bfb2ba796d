<testsuites tests="1">
  <testsuite name="cart" tests="1">
    <testcase name="adds an item"/>
  </testsuite>
</testsuites>
