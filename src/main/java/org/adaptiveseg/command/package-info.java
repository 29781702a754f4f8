/** The SciJava Command, for scripts, PyImageJ and other hosts. */
package org.adaptiveseg.command;
