/** Internal: its classifier, and the training. */
package org.adaptiveseg.classes.learned.perceptron;
