/** The SAM template: functions, resources and permissions, as a document. Internal. */
package io.deployless.template;
