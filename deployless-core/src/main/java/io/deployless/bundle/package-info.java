/**
 * Works out the files of each function, writes them to the build folder and checks them. Internal.
 */
package io.deployless.bundle;
