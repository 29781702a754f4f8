/** Internal: its classifier, and the training. */
package org.adaptiveseg.learn.quick.perceptron;
