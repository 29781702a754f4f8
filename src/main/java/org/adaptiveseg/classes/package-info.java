/** Internal: the interface of all sources of classes. */
package org.adaptiveseg.classes;
