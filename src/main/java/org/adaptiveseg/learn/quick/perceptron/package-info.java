/** Internal: the quick learner's classifier, and its training. */
package org.adaptiveseg.learn.quick.perceptron;
