/** The SciJava Commands, for scripts, PyImageJ and other hosts. */
package org.adaptiveseg.command;
