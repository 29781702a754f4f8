/** Internal: errors, text and memory. */
package org.adaptiveseg.core.base;
