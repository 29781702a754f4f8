/** Internal: the source of classes that is a network. */
package org.adaptiveseg.learn.network;
