"""What users pass in: partitions, parameters, rings, and the gate for scalars."""
