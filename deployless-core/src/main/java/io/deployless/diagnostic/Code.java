package io.deployless.diagnostic;

/** The kinds of diagnostic. A code keeps its meaning in every release; new ones may be added. */
public enum Code {
  /** A resource's arguments are invalid. */
  E00,
  /** The stage is not alphanumeric. */
  E01,
  /** The endpoint type is unknown. */
  E02,
  /** The global log retention is not one that CloudWatch offers. */
  E03,
  /** CORS credentials are allowed for every origin. */
  E04,
  /** A feature's memory is out of range. */
  E05,
  /** A feature's timeout is out of range. */
  E06,
  /** A feature has no routes. */
  E07,
  /** A schedule is invalid. */
  E08,
  /** A cron's memory is out of range. */
  E09,
  /** A cron's timeout is out of range. */
  E10,
  /** The auth type is unknown. */
  E11,
  /** Cognito auth has no user pool. */
  E12,
  /** Lambda auth has no function. */
  E13,
  /** A usage plan has no rate or burst. */
  E14,
  /** A quota has no period. */
  E15,
  /** A quota's period is unknown. */
  E16,
  /** A domain has no name. */
  E17,
  /** The minimum compression size is out of range. */
  E18,
  /** Ephemeral storage is out of range. */
  E19,
  /** Reserved concurrency is negative. */
  E20,
  /** Provisioned concurrency is out of range. */
  E21,
  /** A feature's log retention is not one that CloudWatch offers. */
  E22,
  /** An alarm's topic is not an ARN. */
  E23,
  /** A duration alarm's percentage is out of range. */
  E24,
  /** A standalone function's memory is out of range. */
  E25,
  /** A standalone function's timeout is out of range. */
  E26,
  /** The env file does not exist. */
  E27,
  /** A secret is empty. */
  E28,
  /** The secrets key is malformed. */
  E29,
  /** A permission level does not fit its resource. */
  E30,
  /** An init_app entry is malformed or missing. */
  E31,
  /** A variable in deployless.yaml is not set. */
  E32,
  /** Two routes have the same method and path. */
  E33,
  /** A Python file has a syntax error. */
  E34,
  /** A file cannot be read, decoded or written. */
  E35,
  /** The input is past one of the compiler's limits. */
  E36,
  /** deployless.yaml is missing or malformed. */
  E37,
  /** The env file is malformed. */
  E38,
  /** A dependency file is malformed or unsupported. */
  E39,
  /** A path would copy, overwrite or delete something unintended. */
  E40,
  /** The app cannot be found. */
  E41,
  /** The app would fail while it starts. */
  E42,
  /** A value that is unknown at build time reaches a dpl argument. */
  E43,
  /** A dpl call is malformed or misplaced. */
  E44,
  /** The framework would reject a route. */
  E45,
  /** A route's auth is in doubt. */
  E46,
  /** A resource is defined twice, differently. */
  E47,
  /** A variable's name is invalid, reserved or taken. */
  E48,
  /** A function's variables exceed 4 KB. */
  E49,
  /** Two things would get the same name in the stack. */
  E50,
  /** An AWS quota is exceeded. */
  E51,
  /** A function setting is invalid. */
  E52,
  /** An API setting is invalid. */
  E53,
  /** An event source is invalid. */
  E54,
  /** A text cannot be written safely into the template. */
  E55,
  /** A needed tool is missing or failed. */
  E56,
  /** Dependencies cannot be installed for Lambda. */
  E57,
  /** A function's code is too large. */
  E58,
  /** A bundle does not match the template. */
  E59,
  /** A goal's option is invalid. */
  E60,
  /** The local server cannot start. */
  E61,
  /** AWS cannot be reached, or refused a request. */
  E62,
  /** An existing resource or a secret is missing from the account. */
  E63,
  /** A name or a stack belongs to something else. */
  E64,
  /** The stack cannot be changed in its present state. */
  E65,
  /** The deploy failed. */
  E66,
  /** A custom domain is not ready. */
  E67,
  /** An invoked function failed. */
  E68,
  /** A change would lose data. Unlike other warnings, it stops the goal. */
  W01,
  /** Part of the routing is unknown at build time. */
  W02,
  /** A feature imports another feature. */
  W03,
  /** A route cannot work behind API Gateway. */
  W04,
  /** A value that looks secret would be readable in the template. */
  W05,
  /** The runtime is deprecated. */
  W06,
  /** A timeout is longer than API Gateway waits. */
  W07,
  /** A setting has no effect. */
  W08,
  /** An adjustable AWS quota is exceeded. */
  W09,
  /** Start-up code writes to a disk or a database. */
  W10,
  /** A file was left out of a bundle. */
  W11,
  /** Functions are packaged without bytecode. */
  W12,
  /** An import of the project's own code cannot be followed. */
  W13,
  /** The app does not register a feature, or has no routes at all. */
  W14,
  /** Start-up code reads a variable that the function will not have. */
  W15,
  /** Start-up code could not be followed to its end. */
  W16;

  /** Whether a diagnostic with this code stops the goal. */
  public boolean isError() {
    return this == W01 || name().startsWith("E");
  }
}
