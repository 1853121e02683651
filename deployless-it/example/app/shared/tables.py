"""Tables that several features use. Each function is granted only those that its code reaches."""

import deployless as dpl

users_table = dpl.DynamoDB("directory-users", deletion_policy="Retain")
sessions_table = dpl.DynamoDB("directory-sessions", ttl_attribute="expires_at")
