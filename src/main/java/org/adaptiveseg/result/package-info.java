/** Internal: what a run gave, the list of its outputs, and the interface of their sinks. */
package org.adaptiveseg.result;
