/** Internal: flags, messages and exit codes. */
package org.adaptiveseg.cli;
