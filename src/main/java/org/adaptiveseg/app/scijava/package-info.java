/**
 * Internal. Steps that SciJava runs before and after our Commands, and that leave all others alone.
 */
package org.adaptiveseg.app.scijava;
