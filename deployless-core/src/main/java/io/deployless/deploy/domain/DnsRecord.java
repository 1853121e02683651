package io.deployless.deploy.domain;

/** A record that the domain's DNS has to hold. */
record DnsRecord(String type, String name, String value) {
  @Override
  public String toString() {
    return "  " + type + "  " + name + "  ->  " + value;
  }
}
