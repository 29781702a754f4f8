/** Internal: the quick learner, a source of classes that is learned from seeds. */
package org.adaptiveseg.learn.quick;
