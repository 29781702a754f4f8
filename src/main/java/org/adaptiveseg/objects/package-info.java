/** Internal: splits one class into objects, and measures them. */
package org.adaptiveseg.objects;
