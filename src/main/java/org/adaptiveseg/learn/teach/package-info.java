/** Internal: teaches a network on annotations, and compares it with the quick learner. */
package org.adaptiveseg.learn.teach;
