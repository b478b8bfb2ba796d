<project xmlns="http://maven.apache.org/POM/4.0.0">
    <artifactId>shop</artifactId>
    <dependencies>
        <dependency>
            <groupId>org.slf4j</groupId>
            <artifactId>slf4j-api</artifactId>
            <version>2.0.9</version> <!-- as logback needs -->
        </dependency>
    </dependencies>
</project>
