/** Internal: outlines, thumbnails and plots. */
package org.adaptiveseg.result.view;
