/** Internal: results for the eye: label colours, outlines, thumbnails and plots. */
package org.adaptiveseg.view;
