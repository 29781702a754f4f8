/** Internal: the source that is learned from seeds. */
package org.adaptiveseg.learn.quick;
