/** Internal: splits one class into objects, within one box. */
package org.adaptiveseg.objects.split;
