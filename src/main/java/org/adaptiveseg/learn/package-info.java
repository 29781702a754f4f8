/** Internal: what the learners share: training images, their scaling, the hold-out and Adam. */
package org.adaptiveseg.learn;
