/** Internal: errors, progress and text handling that every other package shares. */
package org.adaptiveseg.base;
