/** Internal: the menu commands of plugins.config, with their dialogs and their windows. */
package org.adaptiveseg.imagej;
