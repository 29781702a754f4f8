/** Internal: the options, each declared once. */
package org.adaptiveseg.core.option;
