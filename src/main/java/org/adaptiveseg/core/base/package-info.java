/** Internal: errors, messages, tables, text and memory. */
package org.adaptiveseg.core.base;
