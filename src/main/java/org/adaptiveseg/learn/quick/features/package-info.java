/** Internal: the quick learner's features. */
package org.adaptiveseg.learn.quick.features;
