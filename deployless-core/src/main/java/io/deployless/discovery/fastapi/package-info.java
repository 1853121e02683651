/**
 * FastAPI and Starlette as built-ins of the evaluator: apps, routers, routes and mounts, and the
 * URL map that they add up to. Internal.
 */
package io.deployless.discovery.fastapi;
