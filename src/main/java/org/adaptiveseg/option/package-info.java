/** Internal: every option, declared once, with its parser and its help. */
package org.adaptiveseg.option;
