<testsuites tests="2">
    <testsuite name="checkout" tests="2">
        <testcase name="takes a card"/>
        <testcase name="refuses an empty cart"/>
    </testsuite>
</testsuites>
