/** Internal: what a class looks like, and the costs and the lambda that follow on one block. */
package org.adaptiveseg.model;
