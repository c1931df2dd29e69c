package hiding;

public class TransactionManager {}
