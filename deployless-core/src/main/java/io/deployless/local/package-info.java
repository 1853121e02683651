/** The local gateway, its Python workers, and the stand-in for AWS behind them. Internal. */
package io.deployless.local;
