/** Internal: a small U-Net, and its training. */
package org.adaptiveseg.learn.unet;
