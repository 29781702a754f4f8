/** Internal: the source that is a network. */
package org.adaptiveseg.classes.network;
