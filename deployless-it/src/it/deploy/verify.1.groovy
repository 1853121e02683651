// The offline goals have the AWS SDK neither on their class path nor among their classes.
def included = context.account.log().readLines().findAll { it.contains('Included: ') }
assert included.any { it.contains('deployless-core') }
assert !included.any { it.contains('software.amazon') }

def classes = new File(basedir, 'offline-classes.log').text
assert classes.contains('io.deployless.Deployless ')
assert !classes.contains('software.amazon')
assert !classes.contains('io.deployless.deploy.')
