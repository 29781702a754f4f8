/** Internal: the source that is a network. */
package org.adaptiveseg.learn.network;
