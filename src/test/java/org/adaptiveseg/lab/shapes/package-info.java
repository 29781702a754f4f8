/** Trains the networks that ship in the plugin, on simulated scenes and on outlined images. */
package org.adaptiveseg.lab.shapes;
