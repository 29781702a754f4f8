/** Internal: its features. */
package org.adaptiveseg.learn.quick.features;
