import com.sun.net.httpserver.HttpServer

/** The moto server that the runs deploy to, and a look at what they did. */
class Account {
    static final BUCKET = 'deployless-123456789012-us-east-1'
    static final ITEM = '{"id": {"S": "first"}}'

    final File project
    final Process moto
    final String address
    final HttpServer sso
    int ssoSignIns
    private int logRead

    Account(File project, String python, String script) {
        this.project = project
        moto = new ProcessBuilder(python, '-B', script, '--port=0', '--until-eof')
            .redirectError(new File(project, 'moto.log')).start()
        address = moto.inputReader().readLine()
        assert address : new File(project, 'moto.log').text

        // moto has no SSO portal.
        sso = HttpServer.create(new InetSocketAddress('127.0.0.1', 0), 0)
        sso.createContext('/federation/credentials') { exchange ->
            ssoSignIns++
            exchange.sendResponseHeaders(200, 0)
            exchange.responseBody.withWriter {
                it << '{"roleCredentials": {"accessKeyId": "testing", "secretAccessKey": "testing", ' +
                    '"sessionToken": "testing", "expiration": 4102444800000}}'
            }
        }
        sso.start()
    }

    void stop() {
        moto.destroy()
        sso.stop(0)
    }

    /** What Maven has printed since the last call. */
    String log() {
        String all = new File(project, 'build.log').text
        assert !all.contains('never-in-the-log')
        String fresh = all.substring(logRead)
        logRead = all.length()
        fresh
    }

    void edit(String old, String replacement) {
        def routes = new File(project, 'app/features/notes/routes.py')
        routes.text = routes.text.replace(old, replacement)
    }

    /** moto tells the service from the signature's scope, and does not check the rest. */
    byte[] request(String service, String path, Map headers = [:], String body = null) {
        def connection = new URL(address + path).openConnection()
        connection.setRequestProperty('Authorization',
            "AWS4-HMAC-SHA256 Credential=testing/20260101/us-east-1/$service/aws4_request, SignedHeaders=host, Signature=0")
        headers.each { name, value -> connection.setRequestProperty(name, value) }
        if (body != null) {
            connection.doOutput = true
            connection.outputStream << body
        }
        connection.inputStream.bytes
    }

    String dynamoDb(String operation, String body) {
        new String(request('dynamodb', '/',
            ['X-Amz-Target': 'DynamoDB_20120810.' + operation, 'Content-Type': 'application/x-amz-json-1.0'], body))
    }

    String cloudFormation(String query) {
        new String(request('cloudformation', '/', ['Content-Type': 'application/x-www-form-urlencoded'], 'Version=2010-05-15&' + query))
    }

    List<String> tables() {
        dynamoDb('ListTables', '{}').findAll(/"([a-z]+)"/) { all, name -> name }.sort()
    }

    void putItem(String table) {
        dynamoDb('PutItem', """{"TableName": "$table", "Item": $ITEM}""")
    }

    boolean hasItem(String table) {
        dynamoDb('GetItem', """{"TableName": "$table", "Key": $ITEM}""").contains('first')
    }

    /** The stack points at the bytes of the packaged zips, and the function has its own as its code. */
    void assertPackagedCodeIsDeployed() {
        def packaged = new File(project, 'target/package').listFiles().findAll { it.name.endsWith('.zip') }
        def keys = cloudFormation('Action=GetTemplate&StackName=notes-dev').findAll(/notes\/\w+\.zip/)
        assert packaged.size() == 2
        assert keys.collect { request('s3', "/$BUCKET/$it").sha256() }.sort() == packaged.collect { it.bytes.sha256() }.sort()
        String digest = packaged.find { it.name == 'NotesFunction.zip' }.bytes.sha256().decodeHex().encodeBase64()
        assert new String(request('lambda', '/2015-03-31/functions')).contains(digest)
    }
}
