/** Internal: flags and the terminal. */
package org.adaptiveseg.app.cli;
