assert new File(basedir, 'build.log').text.contains('Verified 1 function and 0 routes')
assert new File(basedir, 'target/template.yaml').isFile()
