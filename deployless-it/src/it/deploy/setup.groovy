def account = new GroovyClassLoader().parseClass(new File(basedir, 'Account.groovy')).newInstance(basedir, python, motoScript)
context.account = account

def home = new File(basedir, 'home')
def ssoCache = new File(home, '.aws/sso/cache')
ssoCache.mkdirs()
new File(ssoCache, 'team'.digest('SHA-1') + '.json').text = '{"accessToken": "testing", "expiresAt": "2100-01-01T00:00:00Z"}'
new File(home, 'token').text = 'testing'
new File(home, 'config').text = """
[profile web]
role_arn = arn:aws:iam::123456789012:role/deployer
web_identity_token_file = ${new File(home, 'token')}

[profile sso]
sso_session = team
sso_account_id = 123456789012
sso_role_name = deployer

[sso-session team]
sso_region = us-east-1
sso_start_url = https://sso.invalid/start
"""

context.userProperties.putAll([
    'aws.endpointUrl': account.address,
    'aws.endpointUrlSso': 'http://127.0.0.1:' + account.sso.address.port,
    'aws.configFile': new File(home, 'config').path,
    'aws.sharedCredentialsFile': new File(home, 'credentials').path])
true
